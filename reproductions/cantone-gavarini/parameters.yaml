# Friuli, 6 May 1976, recorded at Tolmezzo (PEER NGA-West2, RSN125).
first: tolmezzo-000
second: tolmezzo-270
vertical: tolmezzo-up
