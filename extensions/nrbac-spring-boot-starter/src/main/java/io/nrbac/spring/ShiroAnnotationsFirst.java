package io.nrbac.spring;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/**
 * Lets Shiro's own starter set up its annotations before N-RBAC sets up its own. That starter adds
 * its proxy creator only if there is none yet. The one that N-RBAC asks for ignores Shiro's
 * advisor, so in the other order {@code @RequiresPermissions} would let everybody in.
 */
@AutoConfiguration(
    afterName =
        "org.apache.shiro.spring.boot.autoconfigure.ShiroAnnotationProcessorAutoConfiguration",
    before = NrbacAutoConfiguration.class)
final class ShiroAnnotationsFirst {}
