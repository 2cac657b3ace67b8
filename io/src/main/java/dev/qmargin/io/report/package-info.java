/** One self-contained HTML page about a run. */
package dev.qmargin.io.report;
