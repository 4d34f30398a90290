<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <zone id="z" routing="Full">
    <host id="a" speed="1Gf" core="2"/>
    <host id="b" speed="1Gf" core="2"/>
    <link id="l" bandwidth="1GBps" latency="10us" sharing_policy="SPLITDUPLEX"/>
    <route src="a" dst="b"><link_ctn id="l" direction="UP"/></route>
  </zone>
</platform>
