package org.riskset.report.folder;

import java.io.IOException;
import java.io.OutputStream;

/** Writes one file of any kind. It leaves the stream open. */
@FunctionalInterface
public interface FileBytes {
    void writeBytes(OutputStream out) throws IOException;
}
