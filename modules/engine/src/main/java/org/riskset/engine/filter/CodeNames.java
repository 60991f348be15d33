package org.riskset.engine.filter;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.riskset.design.DataAccount.CodeMatch;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.study.Origin;
import org.riskset.study.Vocabulary;

/** Names the codes that the lists caught, for a person who cannot tell 1118084 from 1118088. */
public final class CodeNames {
    private static final int MOST = 25;

    private CodeNames() {}

    /** Notes the commonest of each definition, once the lists have met the data. */
    public static void note(Sql sql, ReadingLog log, Vocabulary vocabulary, Origin origin) {
        Map<String, Map<String, Long>> caught = new LinkedHashMap<>();
        for (CodeMatch match : log.codeMatches(false)) {
            if (!match.code().isEmpty()) {
                caught.computeIfAbsent(match.column(), first -> new TreeMap<>())
                        .merge(match.code(), match.records(), Math::max);
            }
        }
        caught.replaceAll((column, codes) -> commonestFirst(codes));
        Map<String, String> names = names(
                sql,
                log,
                vocabulary,
                origin,
                caught.values().stream()
                        .flatMap(codes -> codes.keySet().stream().limit(MOST))
                        .collect(Collectors.toSet()));
        caught.forEach((column, codes) -> {
            codes.entrySet().stream()
                    .limit(MOST)
                    .forEach(code -> log.fact(
                            column + " caught " + code.getKey(),
                            names.getOrDefault(code.getKey(), "not in the vocabulary") + "; "
                                    + ReadingLog.grouped(code.getValue()) + " records"));
            if (codes.size() > MOST) {
                log.fact(column + " caught", (codes.size() - MOST) + " rarer codes, which code-matches.csv will list");
            }
        });
    }

    private static Map<String, Long> commonestFirst(Map<String, Long> codes) {
        Map<String, Long> sorted = new LinkedHashMap<>();
        codes.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .forEachOrdered(code -> sorted.put(code.getKey(), code.getValue()));
        return sorted;
    }

    private static Map<String, String> names(
            Sql sql, ReadingLog log, Vocabulary vocabulary, Origin origin, Set<String> codes) {
        StudyTables table = new StudyTables(sql, log);
        table.open(vocabulary.source(), "vocabulary.path");
        table.want(vocabulary.code(), ColumnNeed.TEXT, origin.where("vocabulary.code"));
        table.want(vocabulary.name(), ColumnNeed.TEXT, origin.where("vocabulary.name"));
        table.needOnly(vocabulary.code(), List.copyOf(codes));
        table.load();
        String wanted = sql.newName("named_codes");
        sql.warehouse()
                .upload(wanted, List.of("named_code STRING"), codes.stream().map(List::of));
        Map<String, String> names = new HashMap<>();
        sql.query(
                SqlText.of("""
                                SELECT named_code, min({name}) FROM {table} t JOIN {wanted} ON {code} = named_code
                                WHERE {name} IS NOT NULL GROUP BY named_code""")
                        .with(
                                "name",
                                SqlText.asText(table.column(vocabulary.name()).sql()))
                        .with("table", table.relation(0))
                        .with("wanted", wanted)
                        .with("code", sql.label(table.column(vocabulary.code()).sql())),
                row -> names.put(
                        String.valueOf(row.text(0)), String.valueOf(row.text(1)).replaceAll("\\p{Cc}", " ")));
        return names;
    }
}
