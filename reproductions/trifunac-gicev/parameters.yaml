# Northridge, 17 January 1994, at USC station 53, component S16W (PEER NGA-West2, RSN959).
record: canoga-park-196
