<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <!-- Each host has a cable to each of its six neighbours. -->
  <cluster id="torus" prefix="host-" suffix="" radical="0-255" speed="1Gf"
           topology="TORUS" topo_parameters="8,8,4"
           bw="125MBps" lat="10us" sharing_policy="SPLITDUPLEX"/>
</platform>
