<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <!-- 4 groups of 4 chassis, each with 4 routers of 4 hosts. Two routers are joined by 4 cables
       within a group, and two groups by 16. -->
  <cluster id="dragonfly" prefix="host-" suffix="" radical="0-255" speed="1Gf"
           topology="DRAGONFLY" topo_parameters="4,16;4,4;4,4;4"
           bw="125MBps" lat="10us" sharing_policy="SPLITDUPLEX"/>
</platform>
