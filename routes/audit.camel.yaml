# The audit compares the stores, Waybill and the providers. Each part runs in its partner's lane, one step at a time
# and behind that lane's orders. docs/guarantees.md says what it finds.

- routeTemplate:
    id: audit-schedule
    description: Starts the parts of the audit that are due, and alerts staff to jobs that have stopped succeeding
    parameters: [{name: tickMillis}]
    route:
      from:
        uri: quartz:audit
        parameters: {trigger.repeatInterval: "{{tickMillis}}", trigger.repeatCount: -1}
        steps:
          - bean: {ref: audits, method: startDue}
          - bean: {ref: jobBoard, method: alertOverdue}

- route:
    id: request-audit
    description: Starts every part of the audit now
    from:
      uri: direct:request-audit
      steps:
        - bean: {ref: audits, method: startAll}

- routeTemplate:
    id: store-audit
    description: Lists one page of the store's orders, and has those that differ or are absent read again
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/audit
        parameters: {outcomeRequired: true, yields: true}
        steps:
          - setVariable:
              name: step
              method: {ref: storeAudits, method: nextStep}
          - choice:
              when:
                - simple: ${variable.step.window} != null
                  steps:
                    - setVariable: {name: window, simple: "${variable.step.window}"}
                    - setBody: {simple: "${variable.window}"}
                    - to: direct:{{lane}}.list
                    - bean: {ref: storeAudits, method: compare}
              otherwise:
                steps:
                  - bean: {ref: storeAudits, method: carryOn}

- routeTemplate:
    id: store-reread
    description: Reads an order for the audit, and brings Waybill's into line
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/reread
        parameters: {outcomeRequired: true, yields: true}
        steps:
          - to: direct:{{lane}}.read
          - bean: {ref: storeSnapshots, method: apply}

- routeTemplate:
    id: store-check-parcels
    description: Checks that the store still has the parcels of one order
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/check-parcels
        parameters: {outcomeRequired: true, yields: true}
        steps:
          - setVariable:
              name: bulletin
              method: {ref: storeParcelChecks, method: open}
          - to: direct:{{lane}}.shipments
          - bean: {ref: storeParcelChecks, method: compare}

- routeTemplate:
    id: provider-audit
    description: Reads one batch of open or lately cancelled fulfilments, and follows up those that differ
    parameters: [{name: lane}]
    route:
      routeConfigurationId: outbox
      from:
        uri: outbox:{{lane}}/audit
        parameters: {outcomeRequired: true, yields: true}
        steps:
          - setVariable:
              name: batch
              method: {ref: providerAudits, method: nextBatch}
          - filter:
              simple: ${variable.batch.hasOrders}
              steps:
                - to: direct:{{lane}}.poll
          - bean: {ref: providerAudits, method: finish}

- route:
    id: own-audit
    description: Checks a batch of open orders for lost work and time limits; at the end, looks for work that nothing runs
    routeConfigurationId: outbox
    from:
      uri: outbox:audit/audit
      parameters: {outcomeRequired: true}
      steps:
        - choice:
            when:
              - method: {ref: orderAudits, method: hasOrdersLeft}
                steps:
                  - bean: {ref: orderAudits, method: checkOrders}
            otherwise:
              steps:
                - bean: {ref: orderAudits, method: checkLanes}
                - bean: {ref: orderAudits, method: finish}
