package io.nrbac.internal.review;

import io.nrbac.internal.decision.Caller;
import io.nrbac.internal.delegation.Rule;
import io.nrbac.internal.delegation.Spans;
import io.nrbac.internal.name.NamespacePath;
import io.nrbac.internal.snapshot.Space;
import io.nrbac.review.DelegationInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists ARBAC97 rules. */
public record Delegations(Viewer viewer) {
  public Page<DelegationInfo> of(NamespacePath path, Paging paging) {
    return page(Rule.all(viewer.inside(path)).stream(), paging);
  }

  /** The rules that the viewer can use now. The operator needs none. */
  public Page<DelegationInfo> own(Paging paging) {
    Caller caller = viewer.caller();
    List<Space> spaces = caller == null ? List.of() : caller.spaces(viewer.snapshot());
    return page(
        spaces.stream()
            .flatMap(space -> viewer.officer(space).stream())
            .flatMap(officer -> officer.rules().stream()),
        paging);
  }

  private Page<DelegationInfo> page(Stream<Rule> rules, Paging paging) {
    Page<Rule> page =
        Pages.of(
            rules,
            rule -> Pages.key(viewer.snapshot().path(rule.space()), rule.toString()),
            paging);
    // The page is sorted by namespace, so grouping keeps its order.
    Map<Integer, List<Rule>> byNamespace = new LinkedHashMap<>();
    for (Rule rule : page.items()) {
      byNamespace.computeIfAbsent(rule.space().id(), any -> new ArrayList<>()).add(rule);
    }
    List<DelegationInfo> items = new ArrayList<>();
    byNamespace.forEach(
        (id, shown) -> {
          List<List<Integer>> ranges = Spans.roles(viewer.snapshot().space(id), shown);
          for (int i = 0; i < shown.size(); i++) {
            items.add(describe(shown.get(i), ranges.get(i)));
          }
        });
    return new Page<>(items, page.next());
  }

  private DelegationInfo describe(Rule rule, List<Integer> roles) {
    return new DelegationInfo(
        viewer.snapshot().path(rule.space()),
        rule.officer(),
        rule.kind(),
        rule.range().toString(),
        rule.condition().toString(),
        roles.stream().map(rule.space()::roleName).sorted().toList(),
        rule.range().junior(),
        rule.range().senior());
  }
}
