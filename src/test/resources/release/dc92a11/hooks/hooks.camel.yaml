- route:
    id: hold-or-add
    from:
      uri: hook:before-routing
      steps:
        - filter:
            simple: ${body.order.number} == 'held-by-hook'
            steps:
              - script: {simple: "${body.veto('Check the payment')}"}
        - filter:
            simple: ${body.order.number} == 'line-added-by-hook'
            steps:
              - script: {simple: "${body.addLine('TEA', 1)}"}
