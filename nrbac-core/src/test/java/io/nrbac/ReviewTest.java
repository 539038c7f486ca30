package io.nrbac;

import static io.nrbac.Fixtures.as;
import static io.nrbac.review.Paging.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import io.nrbac.change.Refusal;
import io.nrbac.change.RefusedException;
import io.nrbac.review.Authorization;
import io.nrbac.review.Availability;
import io.nrbac.review.Finding;
import io.nrbac.review.Membership;
import io.nrbac.review.NamespaceInfo;
import io.nrbac.review.Page;
import io.nrbac.review.Paging;
import io.nrbac.review.Right;
import io.nrbac.review.RoleInfo;
import io.nrbac.text.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReviewTest {
  private final Nrbac nrbac = Fixtures.veryNews(Nrbac.builder().clock(new TestClock()));
  private final Review operator = nrbac.asOperator().review();
  private final Review sam = nrbac.session("sam").review();

  @AfterEach
  void close() {
    nrbac.close();
  }

  @Test
  void usersOfARole_assignedAreDirect_andAuthorizedIncludeSeniorsAndGroups() {
    as(
        nrbac,
        "sam",
        "assign-group writers Society.AE",
        "assign john Society.AE --until 2026-01-01");

    assertThat(sam.assignedUsers("Society.AE", ALL).items())
        .extracting(member -> member.holder() + " " + member.inForce())
        .containsExactly("alice true", "john false", "group writers true");
    assertThat(sam.authorizedUsers("Society.AE", ALL).items())
        .extracting(found -> found.holder() + " " + found.via())
        .containsExactly(
            "alice VeryNews.Society.AE",
            "lena VeryNews.Society.CL",
            "group writers VeryNews.Society.AE");
    assertThat(sam.whoCan(Permission.parse("Society:Article:Read"), ALL).items())
        .extracting(found -> found.holder().toString())
        .containsExactly("alice", "lena", "wendy", "group writers");
  }

  @Test
  void rolesAndPermissions_ofAUserOrARole_includeWhatIsInherited() {
    assertThat(sam.assignedRoles("lena", ALL).items())
        .extracting(Membership::role)
        .containsExactly("VeryNews.Society.CL");
    assertThat(sam.authorizedRoles("alice", ALL).items())
        .extracting(Authorization::role, Authorization::via)
        .containsExactly(
            tuple("VeryNews.Society.AE", "VeryNews.Society.AE"),
            tuple("VeryNews.Society.E", "VeryNews.Society.AE"));
    assertThat(sam.rolePermissions("Society.AE", ALL).items())
        .extracting(Right::text)
        .containsExactly(
            "VeryNews.Society:*:Read",
            "VeryNews.Society:Article:Create",
            "VeryNews.Society:Article:Modify");
    assertThat(operator.userPermissions("bo", ALL).items())
        .hasSize(7)
        .allMatch(right -> right.availability() == Availability.BY_CHOICE);
    assertThat(sam.roles("Society", ALL).items())
        .contains(
            new RoleInfo(
                "VeryNews.Society.CL",
                "CL",
                "Column leader",
                true,
                1,
                List.of(),
                List.of("AE", "WE"),
                List.of(),
                1));
  }

  @Test
  void whereCan_forOneself_countsGroupsAndChosenRoles() {
    as(nrbac, "sam", "assign-group writers Society.AE");
    Session bo = nrbac.session("bo", Set.of("writers"));
    assertThat(bo.review().whereCan("bo", "Article", "Modify", ALL).items())
        .extracting(NamespaceInfo::name)
        .containsExactly("Society");

    bo.activate("Entertainment.AE");
    assertThat(bo.review().whereCan("bo", "Article", "Modify", ALL).items())
        .containsExactly(
            nrbac.namespace("Entertainment").orElseThrow(),
            nrbac.namespace("Society").orElseThrow());
  }

  @Test
  void autonomy_aParentSeesOnlyTheOutsideOfAChild() {
    Review rita = nrbac.session("rita").review();
    List<Runnable> inside =
        List.of(
            () -> rita.roles("Society", ALL),
            () -> rita.assignedUsers("Society.AE", ALL),
            () -> rita.authorizedUsers("Society.AE", ALL),
            () -> rita.rolePermissions("Society.AE", ALL),
            () -> rita.whoCan(Permission.parse("Society:Article:Read"), ALL),
            () -> rita.audit("Society", ALL),
            () -> rita.children("Society", ALL),
            () -> rita.users("Society", ALL),
            () -> rita.export("Society", new StringBuilder()),
            () -> rita.roles("Nowhere", ALL));

    assertThat(inside)
        .allSatisfy(
            question ->
                assertThat(catchThrowableOfType(RefusedException.class, question::run).code())
                    .isEqualTo(Refusal.NOT_ADMINISTRATOR));
    assertThat(rita.assignedUsers("Society.SO", ALL).items())
        .extracting(member -> member.holder().id())
        .containsExactly("sam");
    assertThat(rita.children("VeryNews", ALL).items())
        .extracting(NamespaceInfo::name)
        .containsExactly("Entertainment", "Military", "Society");
    assertThat(rita.userPermissions("alice", ALL).items()).isEmpty();
    StringBuilder exported = new StringBuilder();
    rita.export(exported);
    assertThat(exported.toString()).contains("DIR").doesNotContain("Society");
  }

  @Test
  void autonomy_usersSeeTheirOwnRights_andAnSoItsNamespaceOfOthers() {
    as(nrbac, "sam", "assign max Society.WE");
    assertThat(nrbac.session("max").review().assignedRoles("max", ALL).items()).hasSize(3);
    assertThat(sam.assignedRoles("max", ALL).items())
        .extracting(Membership::role)
        .containsExactly("VeryNews.Society.WE");
    assertThat(sam.whereCan("max", "Article", "Read", ALL).items())
        .extracting(NamespaceInfo::name)
        .containsExactly("Society");
    assertThatThrownBy(() -> nrbac.session("john").review().userPermissions("max", ALL))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void paging_acrossChanges_neitherCutsNorRepeats() {
    List<String> users = IntStream.range(0, 250).mapToObj(i -> "u" + i).toList();
    as(
        nrbac,
        "rita",
        users.stream()
            .flatMap(user -> Stream.of("create-user " + user, "assign " + user + " VeryNews.EP"))
            .toArray(String[]::new));
    List<String> seen = new ArrayList<>();
    String cursor = null;
    do {
      Page<Authorization> page =
          operator.whoCan(
              Permission.parse("VeryNews:Article:Read"), Paging.first(100).after(cursor));
      page.items().forEach(found -> seen.add(found.holder().id()));
      as(nrbac, "rita", "delete-user " + page.items().get(1).holder().id());
      cursor = page.next();
    } while (cursor != null);

    assertThat(seen).hasSize(251).containsAll(users).isSorted();
    assertThat(operator.users("VeryNews", ALL.matching("U24")).items()).hasSize(11);
    assertThatThrownBy(() -> operator.users("VeryNews", ALL.after("!")))
        .isInstanceOf(InputException.class);
  }

  @Test
  void lint_findsEachKind_withinTheAskersSight() {
    assertThat(operator.lint(ALL).items()).isEmpty();
    as(
        nrbac,
        "sam",
        "create-role Society.Idle",
        "assign lena Society.AE",
        "assign john Society.WE --until 2026-01-01",
        "assign wendy Society.E",
        "assign wendy Society.WE --until 2030-01-01");
    as(nrbac, "rita", "disable-user milo");
    as(
        nrbac,
        "erin",
        "create-role Entertainment.E",
        "inherit Entertainment.AE Entertainment.E",
        "assign bo Entertainment.E");

    assertThat(operator.lint(ALL).items())
        .extracting(finding -> finding.kind() + " " + finding.namespace())
        .containsExactly(
            "NO_ADMINISTRATOR VeryNews.Military",
            "EXPIRED_ASSIGNMENT VeryNews.Society",
            "REDUNDANT_ASSIGNMENT VeryNews.Society",
            "UNUSED_ROLE VeryNews.Society");
    assertThat(nrbac.session("rita").review().lint(ALL).items())
        .extracting(Finding::kind)
        .containsExactly(Finding.Kind.NO_ADMINISTRATOR);
  }
}
