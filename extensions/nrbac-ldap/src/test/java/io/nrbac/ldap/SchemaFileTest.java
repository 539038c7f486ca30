package io.nrbac.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.sdk.schema.AttributeTypeDefinition;
import com.unboundid.ldap.sdk.schema.ObjectClassDefinition;
import com.unboundid.ldap.sdk.schema.Schema;
import io.nrbac.store.Fact;
import io.nrbac.store.FactType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a new type of fact needs in this module. Each failure names the missing piece. */
class SchemaFileTest {
  private static final String SYNTAX = "1.3.6.1.4.1.1466.115.121.1.";
  private static final String FILES = "in nrbac.ldif and nrbac-upgrade.ldif";

  @ParameterizedTest
  @EnumSource(FactType.class)
  void typeOfFact_hasItsAttributes_itsObjectClass_andAPlace(FactType type) throws Exception {
    Schema schema = SchemaFile.CURRENT.read();
    List<String> attributes = new ArrayList<>(List.of("cn", Layout.KEY));
    RecordComponent[] components = components(type);
    for (int i = 0; i < components.length; i++) {
      String name = Layout.attribute(type.columns().get(i));
      Class<?> value = components[i].getType();
      String syntax = SYNTAX + (value == int.class ? 27 : value == boolean.class ? 7 : 15);
      AttributeTypeDefinition attribute = schema.getAttributeType(name);
      assertThat(attribute == null ? null : attribute.getSyntaxOID())
          .withFailMessage(
              "%s needs the attribute %s with SYNTAX %s %s.", type, name, syntax, FILES)
          .isEqualTo(syntax);
      attributes.add(name);
    }

    String name = Layout.objectClass(type);
    ObjectClassDefinition objectClass = schema.getObjectClass(name);
    assertThat(objectClass)
        .withFailMessage(
            "%s needs the object class %s with %s %s. Text that can be empty goes under MAY.",
            type, name, attributes, FILES)
        .isNotNull();
    assertThat(
            Stream.of(objectClass.getRequiredAttributes(), objectClass.getOptionalAttributes())
                .flatMap(Stream::of))
        .as("the attributes of %s %s", name, FILES)
        .containsExactlyInAnyOrderElementsOf(attributes);

    assertThat(Layout.holder(type).isPresent() || type == FactType.OPERATION)
        .withFailMessage("%s has no place in the tree. Add its column to Layout.HOLDERS.", type)
        .isTrue();
  }

  @Test
  void upgradeFile_makesTheReleasedSchemaIntoTheCurrentOne_andChangesNoDefinition()
      throws Exception {
    List<String> upgraded = new ArrayList<>(definitions(SchemaFile.RELEASED));
    upgraded.addAll(definitions(SchemaFile.UPGRADE));

    assertThat(definitions(SchemaFile.CURRENT))
        .as("nrbac.ldif, which is the schema of 0.1.0 and nrbac-upgrade.ldif together")
        .containsExactlyInAnyOrderElementsOf(upgraded);
    assertThat(upgraded).map(definition -> definition.split(" ", -1)[1]).doesNotHaveDuplicates();
  }

  @Test
  void latestSchema_keepsEveryTypeOfFact() {
    assertThat(FactType.inSchema(Journal.SCHEMA))
        .as("the types of Journal.SCHEMA")
        .containsExactly(FactType.values());
  }

  private static List<String> definitions(SchemaFile file) throws Exception {
    return Stream.of("attributeTypes", "objectClasses")
        .map(file.read().getSchemaEntry()::getAttributeValues)
        .flatMap(Stream::of)
        .toList();
  }

  private static RecordComponent[] components(FactType type) {
    return Stream.of(Fact.class.getClasses())
        .filter(each -> each.getSimpleName().equalsIgnoreCase(type.name().replace("_", "")))
        .findAny()
        .orElseThrow(() -> new AssertionError("Name the record of " + type + " after it."))
        .getRecordComponents();
  }
}
