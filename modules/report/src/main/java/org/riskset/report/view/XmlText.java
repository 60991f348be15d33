package org.riskset.report.view;

/** Text between the tags of a figure or a Word file. */
public final class XmlText {
    private XmlText() {}

    public static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                // XML has no way to write these.
                default -> escaped.append(Character.isISOControl(c) || c >= 0xfffe ? ' ' : c);
            }
        }
        return escaped.toString();
    }
}
