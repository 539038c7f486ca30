package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Which field of a {@code p} rule is which, in a model that is RBAC or RBAC with domains.
 *
 * @param domain -1 if there are none
 */
record CasbinModel(int subject, int domain, int object, int action) {
  static final CasbinModel RBAC = new CasbinModel(0, -1, 1, 2);
  static final CasbinModel DOMAINS = new CasbinModel(0, 1, 2, 3);

  private static final Pattern ROLE_TEST =
      Pattern.compile("g\\(r\\.(\\w+),p\\.\\1(?:,[rp]\\.(\\w+))?\\)");
  private static final Pattern EQUALITY =
      Pattern.compile("r\\.(\\w+)==p\\.\\1|p\\.(\\w+)==r\\.\\2");

  private record Definition(String text, Place place) {
    void require(boolean holds, String what, String example) {
      if (!holds) {
        throw new InputException(
            place.source(),
            place.line(),
            what
                + " is not that of RBAC or RBAC with domains, so its decisions cannot be kept."
                + " Rewrite the policy for "
                + example);
      }
    }
  }

  boolean hasDomains() {
    return domain >= 0;
  }

  /** Reads a model file, and refuses any that decides otherwise than the two that are known. */
  static CasbinModel read(TextInput input) {
    Map<String, Definition> definitions = definitions(input);
    Function<String, Definition> named =
        key -> definitions.getOrDefault(key, new Definition("", new Place(input.source(), 1)));
    Definition policy = named.apply("p");
    List<String> fields = List.of(policy.text().split(",", -1));
    boolean domains = fields.size() == 4;
    policy.require(
        (domains || fields.size() == 3)
            && Set.copyOf(fields).size() == fields.size()
            && !fields.contains("eft")
            && !fields.contains("priority"),
        "The policy definition",
        "p = sub, obj, act or p = sub, dom, obj, act");
    Definition request = named.apply("r");
    request.require(
        Set.copyOf(List.of(request.text().split(",", -1))).equals(Set.copyOf(fields)),
        "The request definition",
        "r = " + String.join(", ", fields));
    Definition roles = named.apply("g");
    String links = domains ? "_,_,_" : "_,_";
    roles.require(roles.text().equals(links), "The role definition", "g = " + links);
    Definition effect = named.apply("e");
    effect.require(
        effect.text().equals("some(where(p.eft==allow))"),
        "The effect",
        "e = some(where (p.eft == allow))");
    return byMatcher(named.apply("m"), fields, List.of(request.text().split(",", -1)));
  }

  private static CasbinModel byMatcher(
      Definition matcher, List<String> fields, List<String> request) {
    String example =
        "m = g(r.sub, p.sub) && r.obj == p.obj && r.act == p.act, with no pattern or exception.";
    List<Matcher> roleTests = new ArrayList<>();
    Set<String> compared = new HashSet<>();
    for (String term : matcher.text().split("&&", -1)) {
      Matcher role = ROLE_TEST.matcher(term);
      Matcher equality = EQUALITY.matcher(term);
      if (role.matches()) {
        roleTests.add(role);
      } else {
        matcher.require(equality.matches(), "The matcher's " + quote(term), example);
        compared.add(Objects.requireNonNullElse(equality.group(1), equality.group(2)));
      }
    }
    matcher.require(roleTests.size() == 1, "The matcher", example);
    String subject = roleTests.get(0).group(1);
    String domain = Objects.toString(roleTests.get(0).group(2), "");
    List<String> rest = new ArrayList<>(request);
    matcher.require(
        subject.equals(rest.remove(0))
            && compared.equals(Set.copyOf(rest))
            && (domain.isEmpty() || rest.remove(domain))
            && rest.size() == 2,
        "The matcher",
        example);
    int action = rest.get(0).matches("act|action|method|verb|op|operation") ? 0 : 1;
    return new CasbinModel(
        fields.indexOf(subject),
        fields.indexOf(domain),
        fields.indexOf(rest.get(1 - action)),
        fields.indexOf(rest.get(action)));
  }

  /** Returns each key's value without its spaces. */
  private static Map<String, Definition> definitions(TextInput input) {
    Map<String, Definition> definitions = new HashMap<>();
    StringBuilder pending = new StringBuilder();
    Problems problems = new Problems();
    input.forEachLine(
        problems,
        (line, number) -> {
          String text = line.replaceFirst("[#;].*", "").replaceAll("\\s", "");
          if (text.endsWith("\\")) {
            pending.append(text, 0, text.length() - 1);
          } else if (!text.isEmpty() && !text.startsWith("[")) {
            String whole = pending + text;
            pending.setLength(0);
            Definition definition =
                new Definition(
                    whole.substring(whole.indexOf('=') + 1), new Place(input.source(), number));
            definition.require(
                whole.matches("[rpgem]=.*")
                    && definitions.putIfAbsent(whole.substring(0, 1), definition) == null,
                "This definition",
                "a model with one each of r, p, g, e and m.");
          }
        });
    problems.throwIfAny();
    return definitions;
  }
}
