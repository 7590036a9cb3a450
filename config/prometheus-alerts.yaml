# Example alert rules for the figures at /actuator/prometheus. Every node reports the same backlog, hence max.
groups:
  - name: waybill
    rules:
      - alert: WaybillDeadLetters
        expr: max by (partner) (waybill_dead_letters) > 0
        for: 15m
        annotations: {summary: "{{ $value }} dead letters for {{ $labels.partner }} need a person"}
      - alert: WaybillPartnerPaused
        expr: max by (partner) (waybill_paused) == 1
        for: 10m
        annotations: {summary: "{{ $labels.partner }} is paused, or refuses some of its work"}
      - alert: WaybillJobOverdue
        expr: max by (partner, task) (waybill_job_overdue) == 1
        for: 5m
        annotations: {summary: "The {{ $labels.task }} job of {{ $labels.partner }} has not succeeded for three intervals"}
      - alert: WaybillNotAudited
        expr: time() - max by (partner) (waybill_job_last_success_timestamp_seconds{task="audit"}) > 6 * 3600
        for: 2h
        annotations: {summary: "No audit of {{ $labels.partner }} has finished in six hours"}
      - alert: WaybillSilent
        expr: absent(waybill_job_overdue)
        for: 5m
        annotations: {summary: "No Waybill node is reporting, so none of these alerts can fire"}
      - alert: WaybillBacklogOld
        expr: max by (partner) (waybill_backlog_age_seconds) > 3600
        annotations: {summary: "Work for {{ $labels.partner }} has waited for over an hour"}
      - alert: WaybillAttemptsFailing
        expr: >
          sum by (partner) (rate(waybill_attempts_total{outcome=~"transient|unknown_outcome"}[15m]))
          / sum by (partner) (rate(waybill_attempts_total[15m])) > 0.5
        for: 15m
        annotations: {summary: "Most attempts at {{ $labels.partner }} are failing"}
      - alert: WaybillSlowToSubmit
        expr: histogram_quantile(0.9, sum by (le, partner) (rate(waybill_paid_to_submitted_seconds_bucket[1h]))) > 1800
        for: 30m
        annotations: {summary: "Orders take over half an hour to reach {{ $labels.partner }}; holds count too"}
