# Old logs and personal data. waybill.retention says how long each is kept.

- route:
    id: clean-up-schedule
    description: Asks for a clean-up every hour
    from:
      uri: quartz:clean-up
      parameters: {cron: "0 17 * * * ?"}
      steps:
        - to: direct:request-clean-up

- route:
    id: request-clean-up
    description: Queues a clean-up, unless one is under way
    from:
      uri: direct:request-clean-up
      steps:
        - bean: {ref: cleanUp, method: request}

- route:
    id: clean-up
    description: Drops old logs, and erases personal data from finished orders
    routeConfigurationId: outbox
    from:
      uri: outbox:orders/clean-up
      steps:
        - bean: {ref: cleanUp, method: forgetOldLogs}
        - bean: {ref: cleanUp, method: erasePersonalData}
