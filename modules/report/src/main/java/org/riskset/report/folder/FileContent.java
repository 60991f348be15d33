package org.riskset.report.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** Writes one file of text as it is made, so that a large one is never held in memory. */
@FunctionalInterface
public interface FileContent {
    void writeTo(Writer out) throws IOException;

    default FileBytes asBytes() {
        return bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
            writeTo(out);
            out.flush();
        };
    }
}
