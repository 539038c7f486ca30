package io.nrbac.internal.foreign;

import static io.nrbac.internal.message.Quoting.quote;

import io.nrbac.change.Change;
import io.nrbac.internal.policy.Declarations;
import io.nrbac.internal.text.CaseFolding;
import io.nrbac.internal.text.Problems;
import io.nrbac.internal.text.TextInput;
import io.nrbac.internal.text.Words;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Casbin policies. Casbin does not tell users from roles, so all files are read before any
 * rule is stated: a name is a role if some {@code g} rule gives it, and else a user, whose direct
 * grants go to a role of the same name.
 */
public final class CasbinReader {
  /** What keyMatch, regexMatch, globMatch and ipMatch would read as more than one name. */
  private static final Pattern PATTERN =
      Pattern.compile("[*|{}\\[\\]]|/:|^\\^|\\$$|\\.\\+|\\\\[dw]|^\\(.*\\)$|^[\\d.]{7,15}/\\d+$");

  private final Translation out;
  private final boolean wildcards;
  private final List<CasbinRule> rules = new ArrayList<>();
  private final Set<String> roles = new LinkedHashSet<>();
  private final Set<String> held = new HashSet<>();
  private @Nullable CasbinModel stated;

  /** With wildcards, an object or action of {@code *} stands for all. */
  public CasbinReader(Declarations out, boolean wildcards) {
    this.out = new Translation(out, UnaryOperator.identity());
    this.wildcards = wildcards;
  }

  public void readModel(TextInput input) {
    stated = CasbinModel.read(input);
    if (wildcards) {
      throw new InputException(
          input.source(),
          0,
          "In this model * is a plain name, so --wildcards would give more than it did. Leave that"
              + " out.");
    }
  }

  public void read(TextInput input, Problems problems) {
    int before = rules.size();
    input.forEachLine(
        problems,
        (text, line) ->
            CasbinRule.parse(text, new Place(input.source(), line)).ifPresent(rules::add));
    if (rules.size() == before) {
      problems.add(input.source(), 0, "This file has no p or g rule. Check that it is the policy.");
    }
  }

  /** States the rules of all files. The root's path is empty if it is not known. */
  public void finish(String root, Problems problems) {
    if (rules.isEmpty()) {
      return;
    }
    CasbinModel model = stated != null ? stated : likelyModel();
    if (!model.hasDomains()) {
      Translation.requireRoot(root);
    }
    CasbinChains chains = new CasbinChains();
    for (CasbinRule rule : rules) {
      if (rule.link() && !rule.field(0).equals(rule.field(1))) {
        roles.add(rule.field(1));
        held.add(rule.field(1) + "\n" + rule.field(2));
        chains.add(rule);
      }
    }
    for (CasbinRule rule : rules) {
      problems.attempt(rule.place().source(), rule.place().line(), () -> state(rule, model, root));
    }
    chains.check(name -> !roles.contains(name), problems);
    notes();
  }

  private CasbinModel likelyModel() {
    return rules.stream()
        .filter(CasbinRule::link)
        .findFirst()
        .filter(link -> link.fields().size() == 3)
        .map(link -> CasbinModel.DOMAINS)
        .orElse(CasbinModel.RBAC);
  }

  private void state(CasbinRule rule, CasbinModel model, String root) {
    requireShape(rule, model);
    Place place = rule.place();
    String domain = plain(rule.field(rule.link() ? 2 : model.domain()));
    String path = model.hasDomains() ? out.namespace(domain, place) : root;
    if (model.hasDomains() && CaseFolding.keyOf(path).equals(CaseFolding.keyOf(root))) {
      throw new InputException(
          "The domain " + quote(domain) + " has the root's name. Give --root another.");
    }
    String subject = plain(rule.field(rule.link() ? 0 : model.subject()));
    if (roles.contains(subject) && held.add(subject + "\n" + domain)) {
      out.note(
          place,
          quote(subject)
              + " is a role elsewhere, and nobody holds it in this domain. If it is a person here,"
              + " assign them that role.");
    }
    if (!rule.link()) {
      String role = out.role(path, subject, place);
      out.grant(
          path,
          role,
          orWildcard(rule.field(model.object())),
          orWildcard(rule.field(model.action())),
          "",
          place);
      if (!roles.contains(subject)) {
        out.state(new Change.Assign(out.user(subject, place), role), place);
      }
    } else if (!subject.equals(rule.field(1))) {
      String given = out.role(path, plain(rule.field(1)), place);
      out.state(
          roles.contains(subject)
              ? new Change.Inherit(out.role(path, subject, place), given)
              : new Change.Assign(out.user(subject, place), given),
          place);
    }
  }

  private void requireShape(CasbinRule rule, CasbinModel model) {
    int count = rule.fields().size();
    int expected = (rule.link() ? 2 : 3) + (model.hasDomains() ? 1 : 0);
    boolean mayBeEffect = !rule.link() && count > 3 && (stated == null || count != expected);
    if (mayBeEffect && rule.field(count - 1).equalsIgnoreCase("deny")) {
      throw new InputException(
          "This is a deny rule, and N-RBAC has none. Take away the grant that it limits, or split"
              + " the role, and then remove it.");
    }
    if (mayBeEffect && rule.field(count - 1).equalsIgnoreCase("allow")) {
      throw new InputException(
          "This rule has an effect, which belongs to a model with deny rules. If there are none,"
              + " remove the last field of each p rule.");
    }
    if (count != expected) {
      throw new InputException(
          "This rule has "
              + count
              + " fields, where "
              + (model.hasDomains() ? "RBAC with domains" : "RBAC")
              + " has "
              + expected
              + ", and other models cannot be carried over. Put a name with a comma in quotes"
              + (stated == null ? ", or say which model it is with --model FILE." : "."));
    }
  }

  private @Nullable String orWildcard(String name) {
    return wildcards && name.equals("*") ? null : plain(name);
  }

  /** Only the model tells whether a name that looks like a pattern is one. */
  private String plain(String name) {
    if (stated == null && PATTERN.matcher(name).find()) {
      throw new InputException(
          quote(name)
              + " looks like a pattern, which cannot be carried over. Write a rule for each name"
              + " that it matches. If it is a plain name, show that with --model FILE."
              + (name.equals("*") ? " For * as every object or action, give --wildcards." : ""));
    }
    return name;
  }

  private void notes() {
    Place files = new Place(rules.get(0).place().source(), 0);
    if (stated == null) {
      out.note(
          files,
          "Read as the standard model, which compares names with ==. Give --model FILE to have"
              + " yours checked.");
    }
    out.note(files, "From now on, objects, actions and domains match whatever their case.");
    if (!roles.isEmpty()) {
      out.note(
          files,
          "Each name that a g rule gives became a role and no user, though Casbin would also answer"
              + " for a user of that name: "
              + Words.join(roles.stream().limit(20).toList())
              + (roles.size() > 20 ? " and " + (roles.size() - 20) + " more" : "")
              + ". If one is a person too, assign them that role.");
    }
  }
}
