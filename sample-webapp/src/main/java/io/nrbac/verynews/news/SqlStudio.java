package io.nrbac.verynews.news;

import java.util.List;

/** The studio itself, with no access check in it. Use it only through a guarded proxy. */
public record SqlStudio(Columns columns, Designs table) implements Studio {
  @Override
  public List<Design.Saved> designs(String column, Design.Kind kind) {
    return table.in(columns.get(column), kind);
  }

  @Override
  public Design design(String column, Design.Kind kind, long id) {
    return table.get(columns.get(column), kind, id).design();
  }

  @Override
  public void create(String column, Design design) {
    table.add(columns.get(column), design);
  }

  @Override
  public void modify(String column, long id, Design design) {
    table.replace(columns.get(column), id, design);
  }

  @Override
  public void enable(String column, Design.Kind kind, long id) {
    table.enable(columns.get(column), kind, id);
  }

  @Override
  public void disable(String column, Design.Kind kind, long id) {
    table.disable(columns.get(column), kind, id);
  }

  @Override
  public void delete(String column, Design.Kind kind, long id) {
    table.delete(columns.get(column), kind, id);
  }
}
