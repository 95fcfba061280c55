apiVersion: apps/v1
kind: Deployment
metadata:
  name: islands-silo
spec:
  replicas: 2
  selector:
    matchLabels: { app.kubernetes.io/name: islands-silo }
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: islands-silo, app.kubernetes.io/part-of: islands }
    spec:
      automountServiceAccountToken: false
      # A service's own variables, such as ISLANDS_SILO_PORT, would be read as settings.
      enableServiceLinks: false
      # The silo must not be PID 1: one that is declared dead aborts itself, which can hang there on ARM64.
      shareProcessNamespace: true
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: { type: RuntimeDefault }
      terminationGracePeriodSeconds: 40
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: islands-silo }
      containers:
        - name: silo
          image: islands-silo
          command: [islands-silo]
          envFrom:
            - configMapRef: { name: islands }
          env:
            - name: ISLANDS_ADVERTISE
              valueFrom:
                fieldRef: { fieldPath: status.podIP }
            - name: ISLANDS_THREADS
              valueFrom:
                resourceFieldRef: { resource: requests.cpu }
            - name: ISLANDS_HTTP
              value: http://0.0.0.0:9100
            - name: ISLANDS_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: { name: islands, key: redis-password }
          ports:
            - { name: silo, containerPort: 11111 }
            - { name: gateway, containerPort: 30000 }
            - { name: http, containerPort: 9100 }
          resources:
            # No CPU limit: a throttled silo answers its peers' probes late.
            requests: { cpu: "2", memory: 1Gi }
            limits: { memory: 4Gi }
          # After all silos have died, a new one first waits for their heartbeats to lapse.
          startupProbe:
            httpGet: { path: /readyz, port: http }
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 60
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
# Silos find each other through Redis. This service only lets Prometheus find them.
apiVersion: v1
kind: Service
metadata:
  name: islands-silo
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: islands-silo }
  ports:
    - { name: http, port: 9100, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: islands-silo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: islands-silo }
