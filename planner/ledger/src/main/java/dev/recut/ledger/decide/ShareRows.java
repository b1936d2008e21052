package dev.recut.ledger.decide;

import dev.recut.ledger.allotment.MaterialShare;
import dev.recut.ledger.allotment.SharedWork;
import dev.recut.ledger.allotment.Work;
import dev.recut.ledger.allotment.WorkDifference;
import dev.recut.ledger.book.Storage;
import dev.recut.ledger.book.StoreTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The allotter's shares in its storage. A large one has a row for each job, so that a change writes only the jobs that it touches. */
final class ShareRows {
    private final Storage storage;

    /** By material: the work that has rows of its own. */
    private final Map<String, List<Work>> apart = new HashMap<>();

    ShareRows(Storage storage) {
        this.storage = storage;
    }

    /** The shares among the values of the storage's open tables. */
    List<MaterialShare> load(Collection<Object> values) {
        for (Object value : values) {
            if (value instanceof SharedWork row) {
                apart.computeIfAbsent(row.material(), absent -> new ArrayList<>())
                        .add(row.work());
            }
        }
        return values.stream()
                .filter(MaterialShare.class::isInstance)
                .map(MaterialShare.class::cast)
                .map(share -> share.withWork(apart.getOrDefault(
                        share.request().material(), share.request().work())))
                .toList();
    }

    void put(MaterialShare share) {
        List<Work> work = share.request().work();
        boolean large = work.size() >= WorkDifference.LEAST_JOBS;
        setApart(share.request().material(), large ? work : List.of());
        storage.put(StoreTable.SHARE, share.request().material(), large ? share.withWork(List.of()) : share);
    }

    void remove(String material) {
        setApart(material, List.of());
        storage.put(StoreTable.SHARE, material, null);
    }

    private void setApart(String material, List<Work> work) {
        List<Work> before = apart.getOrDefault(material, List.of());
        if (!before.equals(work)) {
            WorkDifference step = WorkDifference.between(before, work);
            step.gone().forEach(job -> storage.put(StoreTable.SHARED_WORK, job + "/" + material, null));
            step.changed()
                    .forEach(each -> storage.put(
                            StoreTable.SHARED_WORK, each.job() + "/" + material, new SharedWork(material, each)));
            apart.compute(material, (same, old) -> work.isEmpty() ? null : work);
        }
    }
}
