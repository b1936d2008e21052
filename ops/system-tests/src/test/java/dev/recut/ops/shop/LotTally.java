package dev.recut.ops.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** What a yard has of each lot and has cut from it, by its own count. Only the layouts of jobs are taken from the planner. */
final class LotTally {
    static final int BAR = 6000;
    static final int MIN_OFFCUT = 600;

    /** The grade follows from the lot. */
    record Goods(String lot, int size) {
        static Goods of(JsonNode line) {
            return new Goods(line.get("lot").asText(), line.get("size").asInt());
        }

        String grade() {
            return lot.endsWith("A") ? "S355" : "S235";
        }
    }

    /** An empty lot or grade is any. */
    record Wish(int size, String project, String lot, String grade) {
        boolean accepts(Goods goods, String reservedFor) {
            return (lot.isEmpty() || lot.equals(goods.lot()))
                    && (grade.isEmpty() || grade.equals(goods.grade()))
                    && (reservedFor.isEmpty() || reservedFor.equals(project));
        }
    }

    /** One repeat of a job, from these goods. */
    record Cutting(String job, Goods goods, Map<String, Integer> pieces) {
        Cutting from(String lot) {
            return new Cutting(job, new Goods(lot, goods.size()), pieces);
        }
    }

    final Map<String, Wish> orders = new TreeMap<>();
    final Set<String> lots = new TreeSet<>();
    final Set<String> blocked = new TreeSet<>();
    private final Map<Goods, Integer> rack = new HashMap<>();
    /** By lot, order, project and job. */
    private final Map<List<String>, Integer> cut = new HashMap<>();

    static Map<String, Integer> pieces(JsonNode job) {
        Map<String, Integer> pieces = new TreeMap<>();
        job.get("pieces")
                .forEach(run -> pieces.merge(
                        run.get("order").asText(), run.path("count").asInt(1), Integer::sum));
        return pieces;
    }

    void shelve(Goods goods, int count) {
        lots.add(goods.lot());
        rack.merge(goods, count, Integer::sum);
        rack.remove(goods, 0);
    }

    /** With a negative count, takes so many repeats back. */
    void cut(Cutting cutting, int repeats) {
        int rest = cutting.goods().size();
        for (Map.Entry<String, Integer> run : cutting.pieces().entrySet()) {
            Wish order = orders.get(run.getKey());
            List<String> key = List.of(cutting.goods().lot(), run.getKey(), order.project(), cutting.job());
            cut.merge(key, repeats * run.getValue(), Integer::sum);
            cut.remove(key, 0);
            rest -= run.getValue() * (order.size() + Tally.KERF);
        }
        if (rest >= MIN_OFFCUT) {
            shelve(new Goods(cutting.goods().lot(), rest), repeats);
        }
    }

    /** Holds the traces of all lots to the tally. */
    void compare(Function<String, JsonNode> traceOf) {
        Map<Goods, Integer> left = new HashMap<>();
        Map<List<String>, Integer> pieces = new HashMap<>();
        for (String lot : lots) {
            JsonNode trace = traceOf.apply(lot);
            trace.get("stock")
                    .forEach(line -> left.merge(
                            new Goods(lot, line.get("size").asInt()),
                            line.get("quantity").asInt(),
                            Integer::sum));
            trace.get("pieces")
                    .forEach(run -> pieces.merge(
                            List.of(
                                    lot,
                                    run.get("order").asText(),
                                    run.get("project").asText(),
                                    run.get("job").asText()),
                            run.get("count").asInt(),
                            Integer::sum));
            assertThat(!trace.get("blocked").isEmpty())
                    .as("whether %s is blocked", lot)
                    .isEqualTo(blocked.contains(lot));
        }
        assertThat(left).as("what is left").isEqualTo(rack);
        assertThat(pieces).as("what was cut").isEqualTo(cut);
    }
}
