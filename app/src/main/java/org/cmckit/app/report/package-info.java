/** report.html: a typed model of the page, its renderer, and each analysis's report. */
@NullMarked
package org.cmckit.app.report;

import org.jspecify.annotations.NullMarked;
