# The paper names no record. Imperial Valley, 19 May 1940, recorded at El Centro (PEER NGA-West2, RSN6).
first: el-centro-180
second: el-centro-270
vertical: el-centro-up
