groups:
  - name: islands
    rules:
      - alert: IslandsNoSilo
        expr: absent(islands_search_threads)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No silo is running. Campaigns wait, and go on once one starts.
      - alert: IslandsTargetDown
        expr: up{job=~"islands-.*"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.job }} at {{ $labels.instance }} does not answer."
      - alert: IslandsCheckpointOld
        expr: islands_checkpoint_age_seconds > 120
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: "A campaign on {{ $labels.instance }} has stored nothing for {{ $value | humanizeDuration }}. Check Redis."
      - alert: IslandsCheckpointsFailing
        expr: rate(islands_checkpoint_failures_total[2m]) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} cannot store checkpoints. Check Redis's memory and disk."
      - alert: IslandsStorageFilling
        expr: max(islands_storage_fill) > 0.7
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Redis is at {{ $value | humanizePercentage }} of its maxmemory. New campaigns are refused above 80%."
      - alert: IslandsSearchStalled
        expr: sum(islands_campaigns_running) > 0 unless sum(rate(islands_iterations_total[5m])) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Campaigns are running, but no island reports iterations.
      - alert: IslandsStragglers
        expr: sum(rate(islands_stragglers_total[5m])) > 0.5 * sum(rate(islands_rounds_total[5m]))
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Islands keep missing their rounds. A silo may have more threads than cores.
