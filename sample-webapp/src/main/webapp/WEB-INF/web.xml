<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0" metadata-complete="true">
  <display-name>VeryNews</display-name>
  <absolute-ordering/>
  <request-character-encoding>UTF-8</request-character-encoding>
  <listener>
    <listener-class>io.nrbac.verynews.Startup</listener-class>
  </listener>
  <session-config>
    <session-timeout>120</session-timeout>
    <cookie-config>
      <http-only>true</http-only>
      <attribute>
        <attribute-name>SameSite</attribute-name>
        <attribute-value>Lax</attribute-value>
      </attribute>
    </cookie-config>
    <tracking-mode>COOKIE</tracking-mode>
  </session-config>
  <error-page>
    <location>/problem</location>
  </error-page>
</web-app>
