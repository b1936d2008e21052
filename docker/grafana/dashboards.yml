apiVersion: 1
providers:
  - {name: Recut, type: file, options: {path: /etc/grafana/dashboards}}
