global:
  scrape_interval: 5s

scrape_configs:
  # Compose's DNS lists every replica of the service.
  - job_name: meshgate
    dns_sd_configs:
      - names: [silo]
        type: A
        port: 8080
        refresh_interval: 5s
