package org.cmckit.core;

/**
 * A caveat that travels with a result.
 *
 * @param code a stable kebab-case name, for scripts
 * @param message the cause and the remedy, for people
 */
public record Warning(String code, String message) {}
