package dev.neaf.openapi;

import dev.neaf.RouteInfo;

/** A route at one of its path templates. */
record Use(RouteInfo route, Template template) {}
