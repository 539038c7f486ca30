package io.nrbac.console;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.reflect.TypeToken;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that a client sent. An unknown key is an error: a misspelt dry run would be real.
 */
record JsonBody(JsonObject object) {
  private static final int MAX_BYTES = 1 << 20;
  private static final TypeToken<Map<String, JsonElement>> FIELDS = new TypeToken<>() {};
  private static final Gson GSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  /** No other site can send this content type without the server's consent. */
  static JsonBody read(Call call, String... keys) throws IOException {
    CrossSite.requireSameOrigin(call.request);
    if (!Objects.toString(call.request.getContentType(), "")
        .matches("(?i)application/json\\s*(;.*)?")) {
      throw new Failure(
          HttpServletResponse.SC_UNSUPPORTED_MEDIA_TYPE,
          "BAD_INPUT",
          "Send JSON, with Content-Type: application/json.");
    }
    byte[] bytes = call.request.getInputStream().readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new Failure(
          HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE,
          "LIMIT",
          "A JSON request may have at most 1 MB. Split it, or use nrbac import.");
    }
    try (TextInput text = TextInput.of("request", new ByteArrayInputStream(bytes), null)) {
      // Read as a map, because only then is a repeated key an error.
      JsonObject object = new JsonObject();
      Objects.requireNonNullElse(GSON.fromJson(text, FIELDS), Map.<String, JsonElement>of())
          .forEach(object::add);
      return of(object, keys);
    } catch (JsonParseException e) {
      Matcher place =
          Pattern.compile(" at line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw new InputException(
          "The request is not a JSON object, or repeats a key"
              + (place.find() ? place.group() : "")
              + ". Correct it.");
    }
  }

  static JsonBody of(@Nullable JsonElement element, String... keys) {
    if (element == null
        || !element.isJsonObject()
        || !List.of(keys).containsAll(element.getAsJsonObject().keySet())) {
      throw new InputException(
          "Send an object with no other keys than: " + String.join(", ", keys) + ".");
    }
    return new JsonBody(element.getAsJsonObject());
  }

  boolean has(String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  List<JsonElement> list(String key) {
    if (!has(key) || !object.get(key).isJsonArray()) {
      throw wrong(key, "an array");
    }
    return object.getAsJsonArray(key).asList();
  }

  String text(String key) {
    return text(key, object.get(key));
  }

  static String text(String key, @Nullable JsonElement value) {
    if (value == null || !value.isJsonPrimitive() || !value.getAsJsonPrimitive().isString()) {
      throw wrong(key, "a string");
    }
    return value.getAsString();
  }

  boolean flag(String key) {
    if (object.has(key) && !object.get(key).toString().matches("true|false")) {
      throw wrong(key, "true or false");
    }
    return object.has(key) && object.get(key).getAsBoolean();
  }

  long number(String key) {
    if (!object.get(key).toString().matches("\\d{1,18}")) {
      throw wrong(key, "a whole number");
    }
    return object.get(key).getAsLong();
  }

  private static InputException wrong(String key, String kind) {
    return new InputException("In " + key + ", " + kind + " is expected. See openapi.json.");
  }
}
