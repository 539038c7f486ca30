package io.nrbac.stack.data;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Note {
  @Id String title;

  protected Note() {}

  Note(String title) {
    this.title = title;
  }
}
