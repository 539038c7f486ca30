format: 1
operations: [Approve, Create, Delete, Disable, Enable, Modify, Read]
users:
  - alice
  - bo
  - cora
  - dana
  - erin
  - {id: eve, enabled: false}
  - john
  - lena
  - max
  - milo
  - rita
  - sam
  - wendy

namespaces:
  VeryNews:
    admins: [rita]
    resources: [Article, Template, Workflow]
    roles:
      DIR:
        description: Director
        inherits: [EP]
        grants:
          - "*:*"
        members: [dana]
      EP:
        description: Employee
        grants:
          - "Article:Read"
          - "Template:Read"
  VeryNews.Entertainment:
    admins: [erin]
    admin-scope: full
    resources: [Article, Template, Workflow]
    roles:
      AE:
        description: "Article editor"
        grants:
          - "Article:Create,Modify,Read"
        members: [bo, eve]
      Reviewer:
        grants:
          - "Article:Approve,Disable,Enable,Read"
        members: [bo]
    separations:
      one-hat-at-a-time: {kind: dynamic, roles: [AE, Reviewer], at-most: 1}
  VeryNews.Flat:
    id: "a492972c154b4d5785e4f03766b4bf2e"
    admins: [rita]
    roles:
      High:
        inherits: [Low]
      Low:
        members: [john]
      Officer:
        members: [sam]
    delegation:
      can-assign:
        - {officer: Officer, if: "!High", range: "[Low, High)"}
  VeryNews.Military:
    admins: [milo]
    admin-scope: separated
    resources: [Article, Template, Workflow]
    roles:
      AE:
        description: "Article editor"
        requires: [Cleared]
        grants:
          - "Article:Create,Modify"
        members: [max]
      Censor:
        requires: [Cleared]
        grants:
          - "Article:Approve,Disable,Enable"
        members: [cora]
      Cleared:
        description: "Has security clearance"
        grants:
          - "Article:Read"
        members: [cora, max]
    separations:
      four-eyes: {kind: static, roles: [AE, Censor], at-most: 1}
  VeryNews.Society:
    admins: [sam]
    resources: [Article, Template, Workflow]
    roles:
      AE:
        description: "Article editor"
        inherits: [E]
        grants:
          - "Article:Create,Modify"
        members: [alice, {user: john, until: "2020-01-01T00:00:00Z"}]
        groups: [writers]
      CL:
        description: "Column leader"
        inherits: [AE, WE]
        grants:
          - "Article:Approve,Delete,Disable,Enable"
          - "Template:*"
        max-members: 1
        members: [lena]
      E:
        description: Editor
        grants:
          - "*:Read"
      WE:
        description: "Workflow editor"
        inherits: [E]
        grants:
          - "Workflow:Create,Delete,Disable,Enable,Modify"
  VeryNews.焦点:
    id: "e24760f2c15447c78db34eb629c99545"
    admins: [rita]
    admin-scope: full
    own-users: true
    users: [kim]
    resources: [{name: Old, enabled: false}, Poll]
    roles:
      Retired:
        enabled: false
      编辑:
        grants:
          - "Poll:Modify:a\\:1"
        members: [{user: kim, from: "2020-01-01T00:00:00Z", until: "2999-01-01T00:00:00Z"}]
