/** What the engine relies on in each kind of method, as JUnit tests to extend. */
@NullMarked
package org.riskset.testkit;

import org.jspecify.annotations.NullMarked;
