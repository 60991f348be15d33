package org.riskset.inference.response;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** The latest few results of some work, for other effects that would repeat it. It may be shared between threads. */
public final class Recent<K, V> {
    private final int kept;
    private final Map<K, Supplier<V>> results = new LinkedHashMap<>(16, 1, true);

    public Recent(int kept) {
        this.kept = kept;
    }

    /** The work must give equal results for equal keys. */
    public V get(K key, Supplier<V> work) {
        if (kept == 0) {
            return work.get();
        }
        Supplier<V> result;
        synchronized (results) {
            result = results.computeIfAbsent(key, absent -> new Once<>(work));
            if (results.size() > kept) {
                results.remove(results.keySet().iterator().next());
            }
        }
        return result.get();
    }
}
