# Silos, the HTTP API and Redis. Create the secrets "islands" and "islands-tls" first: see docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: islands
resources:
  - silo.yaml
  - api.yaml
  - redis.yaml
  - network.yaml
configMapGenerator:
  - name: islands
    literals:
      - ISLANDS_REDIS=islands-redis:6379
      - ISLANDS_TLS_CERT=/etc/islands/tls/tls.crt
      - ISLANDS_TLS_KEY=/etc/islands/tls/tls.key
      - ISLANDS_TLS_CA=/etc/islands/tls/ca.crt
images:
  # Both are the Dockerfile's image: set newName to where you push it. Each has its own tag, so that the silos can be upgraded first.
  - name: islands-silo
    newName: islands
    newTag: 1.0.0
  - name: islands-api
    newName: islands
    newTag: 1.0.0
