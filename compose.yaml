# A cluster on one machine: Redis, two silos and the HTTP API at http://127.0.0.1:8080.
#
#   export ISLANDS_TOKEN=$(openssl rand -hex 24) ISLANDS_REDIS_PASSWORD=$(openssl rand -hex 24)
#   docker compose up --build
#
# With --profile monitoring, Grafana is at http://127.0.0.1:3000; its admin password is the token.
name: islands

x-hardened: &hardened
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-cluster: &cluster
  ISLANDS_REDIS: islands-redis:6379
  ISLANDS_REDIS_PASSWORD: ${ISLANDS_REDIS_PASSWORD:?set ISLANDS_REDIS_PASSWORD}

services:
  islands-redis:
    <<: *hardened
    image: redis:7.2
    user: redis
    command: [--appendonly, "yes", --appendfsync, always, --maxmemory, "${ISLANDS_REDIS_MEMORY:-1gb}", --maxmemory-policy, noeviction,
      --requirepass, "${ISLANDS_REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${ISLANDS_REDIS_PASSWORD}
    volumes: ["redis:/data"]
    networks: [cluster]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 3s

  islands-silo:
    <<: *hardened
    build: .
    # The silo must not be PID 1: one that is declared dead aborts itself, which can hang there on ARM64.
    init: true
    command: [sh, -c, 'exec islands-silo --advertise "$$(hostname -i)"']
    environment:
      <<: *cluster
      ISLANDS_HTTP: http://0.0.0.0:9100
      ISLANDS_THREADS: ${ISLANDS_THREADS:-2}
    deploy: { replicas: 2 }
    stop_grace_period: 40s
    networks: [cluster]
    depends_on:
      islands-redis: { condition: service_healthy }

  islands-api:
    <<: *hardened
    build: .
    command: [islands, serve]
    environment:
      <<: *cluster
      ISLANDS_HTTP: http://0.0.0.0:8080
      ISLANDS_TOKEN: ${ISLANDS_TOKEN:?set ISLANDS_TOKEN}
    ports: ["127.0.0.1:8080:8080"]
    networks:
      cluster: { aliases: [islands-api-pods] }
      default: {}
    depends_on:
      islands-redis: { condition: service_healthy }

  islands-prometheus:
    <<: *hardened
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    volumes: ["./deploy/monitoring/config:/etc/prometheus:ro", "prometheus:/prometheus"]
    networks: [cluster, monitoring]

  islands-grafana:
    <<: *hardened
    profiles: [monitoring]
    image: grafana/grafana:12.1.0
    # Grafana takes the password only into a new database, so it keeps none. Its dashboard and data source come from the files below.
    tmpfs: [/tmp, "/var/lib/grafana:uid=472,mode=0700"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${ISLANDS_TOKEN}
    volumes:
      - ./deploy/monitoring/config/grafana-datasources.yml:/etc/grafana/provisioning/datasources/datasources.yml:ro
      - ./deploy/monitoring/config/grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/dashboards.yml:ro
      - ./deploy/monitoring/config/dashboard.json:/etc/grafana/provisioning/dashboards/islands.json:ro
    ports: ["127.0.0.1:3000:3000"]
    networks: [monitoring, default]

networks:
  # The silos' ports have no mutual TLS here, so their network has no route to anywhere else.
  cluster: { internal: true }
  monitoring: { internal: true }

volumes:
  redis:
  prometheus:
