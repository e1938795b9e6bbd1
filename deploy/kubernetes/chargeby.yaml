# Identical nodes on one PostgreSQL. They need a secret named chargeby, with CHARGEBY_DATABASE_URL,
# CHARGEBY_ADMIN_TOKEN and CHARGEBY_PUBLIC_URL, and an image built from deploy/Dockerfile.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: chargeby
spec:
  replicas: 2
  minReadySeconds: 30
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  selector:
    matchLabels: { app: chargeby }
  template:
    metadata:
      labels: { app: chargeby }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app: chargeby }
      containers:
        - name: chargeby
          image: chargeby:0.1.0
          args: [serve, --bind, 0.0.0.0]
          envFrom:
            - secretRef: { name: chargeby }
          env:
            - { name: CHARGEBY_LOG_FORMAT, value: json }
          ports:
            - { name: http, containerPort: 8080 }
          resources:
            requests: { cpu: "1", memory: 1536Mi }
            limits: { memory: 1536Mi }
          # Liveness leaves the database out: a restart would not bring it back, and would drop every charger.
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 12
          lifecycle:
            # Time for the load balancer to stop sending chargers here, before these are told to dial again.
            preStop:
              exec: { command: [sleep, "5"] }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - { name: tmp, emptyDir: {} }
---
# The ingress in front of it must pass WebSockets, and not buffer text/event-stream. No session needs to be sticky.
apiVersion: v1
kind: Service
metadata:
  name: chargeby
spec:
  selector: { app: chargeby }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: chargeby
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: chargeby }
