io.nrbac.servlet.internal.rest.RestFeature
