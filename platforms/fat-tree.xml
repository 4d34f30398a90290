<?xml version='1.0'?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<platform version="4.1">
  <!-- 16 leaf switches with 16 hosts each, and one cable from each to each of 16 core switches. -->
  <cluster id="fat-tree" prefix="host-" suffix="" radical="0-255" speed="1Gf"
           topology="FAT_TREE" topo_parameters="2;16,16;1,16;1,1"
           bw="125MBps" lat="10us" sharing_policy="SPLITDUPLEX"/>
</platform>
