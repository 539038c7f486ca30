# Two regions that share roles. The officer for North may revoke only what is North's.
format: 2
namespaces:
  Org:
    admins: [rita]
    roles:
      North: {members: [nina, nick, ned], grants: ["Order:Read", "Order:Create", "Stock:Read"]}
      South: {members: [sara, sam], grants: ["Bill:Read"]}
      Staff: {grants: ["Order:Create", "Bill:Read"]}
      Clerk:
        inherits: [Staff]
        grants: ["Order:Read", "Bill:Read", "Order:*"]
        members: [nina, nick, sara]
      Lead: {inherits: [Clerk], members: [nick, sam]}
      Chief: {inherits: [Lead]}
      NorthOfficer: {members: [olga]}
    delegation:
      can-assign: [{officer: NorthOfficer, range: "[Staff, Lead]"}]
      can-revoke: [{officer: NorthOfficer, if: "North & !South", range: "[Staff, Lead]"}]
      can-revokep: [{officer: NorthOfficer, if: North, range: "[Staff, Lead]"}]
