global:
  scrape_interval: 10s
  evaluation_interval: 30s
rule_files: [alerts.yml]
scrape_configs:
  # In Kubernetes and in Compose, these names resolve to every silo, and to every API server.
  - job_name: islands-silo
    dns_sd_configs:
      - { names: [islands-silo], type: A, port: 9100, refresh_interval: 10s }
  - job_name: islands-api
    dns_sd_configs:
      - { names: [islands-api-pods], type: A, port: 8080, refresh_interval: 10s }
