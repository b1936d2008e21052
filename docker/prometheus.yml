global:
  scrape_interval: 10s
rule_files: [alerts.yml]
scrape_configs:
  - job_name: recut
    authorization:
      credentials_file: /run/secrets/recut-token
    static_configs:
      - targets: ["planner-1:8080", "planner-2:8080", "solver-1:8080", "solver-2:8080", "console:8080"]
