package io.nrbac.verynews.news;

import io.nrbac.Session;
import io.nrbac.text.InputException;
import java.util.List;
import java.util.Set;

/** The approvals that an article needs, in order, before it may be published. */
public record Workflow(String name, List<Step> steps) implements Design {
  /** The most steps that a workflow has. */
  public static final int MOST_STEPS = 3;

  /**
   * One approval.
   *
   * @param role the role that the approver must have besides the right to approve, or empty
   */
  public record Step(String name, String role) {
    /** Tidies the names. */
    public Step {
      name = Texts.line("step's name", name);
      role = Texts.line("role's name", role);
      if (name.isEmpty()) {
        throw new InputException("A step has a role but no name. Name it, or clear the role.");
      }
    }

    /** What an approval records. If the step is changed, the approval no longer counts. */
    String line() {
      return name + "\t" + role;
    }

    /** Tells whether a session has the role that this step asks for, if it asks for one. */
    public boolean suits(Session session, Column column) {
      return role.isEmpty() || session.hasRole(column.role(role));
    }
  }

  /** Refuses a step that is there twice, since one approval would pass both. */
  public Workflow {
    name = Texts.title(name);
    steps = List.copyOf(steps);
    if (Set.copyOf(steps).size() < steps.size()) {
      throw new InputException("Two steps are the same. Rename one.");
    }
  }

  @Override
  public Kind kind() {
    return Kind.WORKFLOW;
  }
}
