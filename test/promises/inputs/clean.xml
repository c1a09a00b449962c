<?xml version="1.0" encoding="UTF-8"?>
<!-- A comment. -->
<shop xmlns:p="urn:price">
  <item id="1" p:cost="2">Tea &amp; cake</item>
  <note><![CDATA[a < b]]></note>
  <?sort name?>
  <empty/>
</shop>
