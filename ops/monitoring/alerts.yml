groups:
  - name: recut
    rules:
      - alert: RecutProcessDown
        expr: up{job="recut"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      - alert: RecutPartDown
        expr: recut_health == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} reports that the {{ $labels.part }} is not working."
      - alert: RecutMaterialSetAside
        expr: max(recut_materials_set_aside) > 0
        labels: {severity: critical}
        annotations:
          summary: "The planner cannot decide for {{ $value }} materials. /health names them."
      - alert: RecutReplicasMissing
        expr: max(recut_under_replicated_partitions) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} partitions lack a replica. The loss of another broker would stop the planning."
      - alert: RecutFallingBehind
        expr: sum(recut_lag) > 10000
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The planners are {{ $value }} records behind. Add a planner."
      - alert: RecutSlowRevisions
        expr: histogram_quantile(0.99, sum by (le) (rate(recut_revision_delay_seconds_bucket[10m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Some events wait more than 5 s for their revision. If solves are queueing, add a solver."
      - alert: RecutSolvesFailing
        expr: sum(increase(recut_solve_failures_total[10m])) > 2
        labels: {severity: warning}
        annotations:
          summary: "Solves fail or do not answer, so plans may be stale or poor. See the solvers' logs."
      - alert: RecutEventsRejected
        expr: sum(increase(recut_rejections_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events were rejected. The console's Rejections page has the reasons."
