package io.nrbac.verynews.news;

import io.nrbac.RequiresAccess;
import java.util.List;

/** What can be done with templates and workflows. Their kind is the name of their resource. */
public interface Studio {
  /** Returns a column's designs of one kind. */
  @RequiresAccess("{+column}:{kind}:Read")
  List<Design.Saved> designs(String column, Design.Kind kind);

  /** Returns one. */
  @RequiresAccess("{+column}:{kind}:Read:{id}")
  Design design(String column, Design.Kind kind, long id);

  /** Adds one, not yet enabled. */
  @RequiresAccess("{+column}:{design.kind}:Create")
  void create(String column, Design design);

  /** Changes one. */
  @RequiresAccess("{+column}:{design.kind}:Modify:{id}")
  void modify(String column, long id, Design design);

  /** Makes one the column's own, in place of any other. */
  @RequiresAccess("{+column}:{kind}:Enable:{id}")
  void enable(String column, Design.Kind kind, long id);

  /** Leaves the column with the plain look, or with no approvals. */
  @RequiresAccess("{+column}:{kind}:Disable:{id}")
  void disable(String column, Design.Kind kind, long id);

  /** Deletes one. */
  @RequiresAccess("{+column}:{kind}:Delete:{id}")
  void delete(String column, Design.Kind kind, long id);
}
