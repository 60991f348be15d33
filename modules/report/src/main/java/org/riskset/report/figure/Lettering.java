package org.riskset.report.figure;

import java.util.ArrayList;
import java.util.List;

/** Measures and wraps text in Arial or a font with its metrics, with no font at hand. */
record Lettering(double size, boolean bold, String colour) {
    static final Lettering TITLE = new Lettering(13, true, Svg.INK);
    static final Lettering PLAIN = new Lettering(12, false, Svg.INK);
    static final Lettering STRONG = new Lettering(12, true, Svg.INK);
    static final Lettering SMALL = new Lettering(11, false, Svg.MUTED);

    double lineHeight() {
        return size + 3;
    }

    /** Errs on the wide side, so that a label never overruns. */
    double width(String text) {
        double ems = 0;
        for (int i = 0; i < text.length(); i++) {
            ems += ems(text.charAt(i));
        }
        return ems * size * (bold ? 1.1 : 1.02);
    }

    /** Breaks at spaces, then after punctuation, then anywhere. */
    List<String> wrap(String text, double width) {
        List<String> lines = new ArrayList<>();
        String rest = text.strip();
        for (int fits = fitting(rest, width); fits < rest.length(); fits = fitting(rest, width)) {
            int end = rest.lastIndexOf(' ', fits);
            for (int at = fits; end <= 0 && at > fits / 2; at--) {
                end = "_-=/.,".indexOf(rest.charAt(at - 1)) >= 0 ? at : end;
            }
            end = end > 0 ? end : fits;
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).stripLeading();
        }
        lines.add(rest);
        return lines;
    }

    private int fitting(String text, double width) {
        int end = 0;
        for (double used = 0; end < text.length(); ) {
            int next = text.offsetByCodePoints(end, 1);
            used += width(text.substring(end, next));
            if (used > width && end > 0) {
                break;
            }
            end = next;
        }
        return end;
    }

    private static double ems(char c) {
        if (" .,:;!|'ijlftI/\\[]".indexOf(c) >= 0) {
            return 0.28;
        } else if ("r()-{}\"*".indexOf(c) >= 0) {
            return 0.36;
        } else if ("mMW@%".indexOf(c) >= 0 || c > 0x2fff) {
            return 1;
        } else if (c == 'w' || c == '&' || Character.isUpperCase(c)) {
            return 0.76;
        }
        return Character.isLetterOrDigit(c) && c < 0x250 ? 0.56 : 0.66;
    }
}
