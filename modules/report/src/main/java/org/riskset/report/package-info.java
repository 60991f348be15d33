/** The {@link org.riskset.report.Results} of a study, and the {@link org.riskset.report.Report} that shows them. */
@NullMarked
package org.riskset.report;

import org.jspecify.annotations.NullMarked;
