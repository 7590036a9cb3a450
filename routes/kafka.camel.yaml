# Orders from a topic and events to one. These routes exist only for clusters under waybill.kafka.

- routeTemplate:
    id: kafka-orders
    description: Takes an order from the topic, and commits its offset once Waybill has committed the order
    parameters: [{name: lane}, {name: servers}, {name: clients}, {name: topic}, {name: group}]
    route:
      from:
        uri: kafka:{{topic}}
        parameters:
          brokers: "{{servers}}"
          kafkaClientFactory: "#{{clients}}"
          groupId: "{{group}}"
          valueDeserializer: org.apache.kafka.common.serialization.ByteArrayDeserializer
          isolationLevel: read_committed
          autoOffsetReset: earliest
          autoCommitEnable: false
          allowManualCommit: true
          # When the database cannot write, the consumer goes back to this record instead of on to the next.
          breakOnFirstError: true
          pollTimeoutMs: 1000
        steps:
          - setVariable: {name: lane, constant: "{{lane}}"}
          - setVariable: {name: offset, header: CamelKafkaManualCommit}
          - setVariable:
              name: message
              method: {ref: kafkaOrders, method: received}
          - removeHeaders: {pattern: "*"}
          - doTry:
              steps:
                - bean: {ref: kafkaOrders, method: read}
                - to: direct:intake
              doCatch:
                - exception: [dev.waybill.api.ApiException]
                  steps:
                    - bean: {ref: kafkaOrders, method: setAside}
                - exception: [java.lang.Exception]
                  steps:
                    - bean: {ref: kafkaOrders, method: setAsideUnlessOutage}
          - bean: {ref: kafkaOrders, method: commitOffset}

- routeTemplate:
    id: kafka-replay
    description: Tries a refused record again when its dead letter is replayed
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/order
        steps:
          - setVariable:
              name: message
              method: {ref: kafkaOrders, method: kept}
          - doTry:
              steps:
                - bean: {ref: kafkaOrders, method: read}
                - to: direct:intake
              doCatch:
                - exception: [dev.waybill.api.ApiException]
                  steps:
                    - bean: {ref: kafkaOrders, method: refuseAgain}

- routeTemplate:
    id: kafka-events
    description: Publishes an event, keyed by its order
    parameters: [{name: lane}, {name: workers}, {name: servers}, {name: clients}, {name: topic}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/event
        parameters: {workers: "{{workers}}"}
        steps:
          - bean: {ref: kafkaEvents, method: address}
          - doTry:
              steps:
                - to:
                    uri: kafka:{{topic}}
                    parameters:
                      brokers: "{{servers}}"
                      kafkaClientFactory: "#{{clients}}"
                      requestRequiredAcks: all
                      synchronous: true
                      lazyStartProducer: true
              doCatch:
                - exception: [java.lang.Exception]
                  steps:
                    - bean: {ref: kafkaEvents, method: failed}
