apiVersion: apps/v1
kind: Deployment
metadata:
  name: islands-api
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: islands-api }
  template:
    metadata:
      labels: { app.kubernetes.io/name: islands-api, app.kubernetes.io/part-of: islands }
    spec:
      automountServiceAccountToken: false
      # A service's own variables, such as ISLANDS_SILO_PORT, would be read as settings.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: islands-api
          command: [islands, serve]
          envFrom:
            - configMapRef: { name: islands }
          env:
            - name: ISLANDS_HTTP
              value: http://0.0.0.0:8080
            - name: ISLANDS_TOKEN
              valueFrom:
                secretKeyRef: { name: islands, key: token }
            - name: ISLANDS_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: islands, key: redis-password }
          ports:
            - { name: http, containerPort: 8080 }
          resources:
            requests: { cpu: 250m, memory: 512Mi }
            limits: { memory: 4Gi }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 30
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tls, mountPath: /etc/islands/tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tls
          secret: { secretName: islands-tls, defaultMode: 288 } # 0440
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: islands-api
spec:
  selector: { app.kubernetes.io/name: islands-api }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
# Lets Prometheus scrape each pod, which the one address of the service above does not.
apiVersion: v1
kind: Service
metadata:
  name: islands-api-pods
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: islands-api }
  ports:
    - { name: http, port: 8080, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: islands-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: islands-api }
