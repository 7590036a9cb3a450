# Puts a thank-you card in everything that goes to the provider named shipbob. The store never hears of the card.
- route:
    id: packing-insert
    from:
      uri: hook:before-submitting
      steps:
        - filter:
            simple: ${body.provider} == 'shipbob'
            steps:
              - script: {simple: "${body.addLine('THANK-YOU-CARD', 1)}"}
