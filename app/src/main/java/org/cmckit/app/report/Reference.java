package org.cmckit.app.report;

/**
 * A published work.
 *
 * @param citation as it stands in a sentence, such as "Wang et al., 2004"
 * @param entry as it stands in the list of references
 */
public record Reference(String citation, String entry) {}
