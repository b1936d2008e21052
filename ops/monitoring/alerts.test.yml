# For `promtool test rules`: each alert fires on its fault, and not on a passing one.
rule_files: [alerts.yml]
tests:
  - name: a process that stays away, and one that restarts
    interval: 1m
    input_series:
      - {series: 'up{job="recut", instance="planner-1"}', values: 1 0 0 0}
      - {series: 'up{job="recut", instance="planner-2"}', values: 1 1 1 0}
    alert_rule_test:
      - eval_time: 3m
        alertname: RecutProcessDown
        exp_alerts:
          - exp_labels: {severity: critical, job: recut, instance: planner-1}
            exp_annotations: {summary: planner-1 does not answer.}
  - name: a lost majority, under which the lag stays 0
    interval: 1m
    input_series:
      - {series: 'recut_health{instance="console", part="broker"}', values: 1 0 0 0}
      - {series: 'recut_health{instance="console", part="disk"}', values: 1x3}
      - {series: recut_lag, values: 0x3}
    alert_rule_test:
      - {eval_time: 1m, alertname: RecutPartDown}
      - eval_time: 3m
        alertname: RecutPartDown
        exp_alerts:
          - exp_labels: {severity: critical, instance: console, part: broker}
            exp_annotations: {summary: console reports that the broker is not working.}
  - name: a broker that stays away, and planners that are behind together
    interval: 1m
    input_series:
      - {series: 'recut_under_replicated_partitions{instance="planner-1"}', values: 0 120x8}
      - {series: 'recut_under_replicated_partitions{instance="planner-2"}', values: 0 120x8}
      - {series: 'recut_lag{instance="planner-1"}', values: 0 6000x8}
      - {series: 'recut_lag{instance="planner-2"}', values: 0 6000x8}
    alert_rule_test:
      - {eval_time: 4m, alertname: RecutReplicasMissing}
      - {eval_time: 4m, alertname: RecutFallingBehind}
      - eval_time: 7m
        alertname: RecutReplicasMissing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: 120 partitions lack a replica. The loss of another broker would stop the planning.}
      - eval_time: 7m
        alertname: RecutFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: The planners are 12000 records behind. Add a planner.}
  - name: revisions that turn slow, solves that begin to fail, and a rejection
    interval: 1m
    input_series:
      - {series: 'recut_revision_delay_seconds_bucket{le="5.0"}', values: 0+100x15 1500+50x20}
      - {series: 'recut_revision_delay_seconds_bucket{le="15.0"}', values: 0+100x15 1500+100x20}
      - {series: 'recut_revision_delay_seconds_bucket{le="+Inf"}', values: 0+100x15 1500+100x20}
      - {series: recut_solve_failures_total, values: 0x10 1x5 1+1x20}
      - {series: recut_rejections_total, values: 0x30 1x5}
      - {series: recut_materials_set_aside, values: 0x30 2x5}
    alert_rule_test:
      - {eval_time: 15m, alertname: RecutMaterialSetAside}
      - eval_time: 35m
        alertname: RecutMaterialSetAside
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "The planner cannot decide for 2 materials. /health names them."}
      - {eval_time: 15m, alertname: RecutSlowRevisions}
      - {eval_time: 15m, alertname: RecutSolvesFailing}
      - {eval_time: 15m, alertname: RecutEventsRejected}
      - eval_time: 35m
        alertname: RecutSlowRevisions
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Some events wait more than 5 s for their revision. If solves are queueing, add a solver."}
      - eval_time: 35m
        alertname: RecutSolvesFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Solves fail or do not answer, so plans may be stale or poor. See the solvers' logs."}
      - eval_time: 35m
        alertname: RecutEventsRejected
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Events were rejected. The console's Rejections page has the reasons."}
