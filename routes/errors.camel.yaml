# What happens when a step fails.

# For routes that carry out work from the outbox.
- routeConfiguration:
    id: outbox
    errorHandler:
      deadLetterChannel:
        deadLetterUri: direct:attempt-failed
        # If the failure cannot be recorded, the work must not pass for done.
        deadLetterHandleNewException: false
    onException:
      # A transient failure of a step that is safe to repeat gets two quick redeliveries first. One that comes
      # wrapped out of a split gets none, which would repeat the parts before it.
      - onException:
          exception: [dev.waybill.outbox.Failure]
          onWhen:
            simple: ${exception} is 'dev.waybill.outbox.Failure' && ${exception.repeatable}
          redeliveryPolicy:
            maximumRedeliveries: 2
            redeliveryDelay: 100
            backOffMultiplier: 3
            useExponentialBackOff: true

# For every other route: the failure goes back to whoever called it.
- routeConfiguration:
    errorHandler:
      noErrorHandler: {}

- route:
    id: attempt-failed
    description: By the kind of failure, schedules a retry, pauses the work, its task or its lane, or keeps a dead letter
    from:
      uri: direct:attempt-failed
      steps:
        - bean: {ref: failedAttempts, method: record}
