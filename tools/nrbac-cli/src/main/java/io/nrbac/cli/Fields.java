package io.nrbac.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.nrbac.review.Holder;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON object of the output. Its names are a promise to scripts, so each is written out. */
final class Fields {
  private static final Gson GSON =
      new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

  private final JsonObject object = new JsonObject();

  Fields put(String name, @Nullable Object value) {
    object.add(name, element(value));
    return this;
  }

  Fields holder(Holder holder) {
    return put(holder.isGroup() ? "group" : "user", holder.id());
  }

  /** Returns text as a JSON string, with its quotes. */
  static String quoted(String text) {
    return GSON.toJson(text);
  }

  private static JsonElement element(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return GSON.toJsonTree(list.stream().map(Fields::element).toList());
    }
    return value instanceof Fields fields
        ? fields.object
        : GSON.toJsonTree(value instanceof Instant ? value.toString() : value);
  }

  @Override
  public String toString() {
    return GSON.toJson(object);
  }
}
